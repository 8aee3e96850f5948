import { randomUUID } from "node:crypto";
import type { Model } from "mongoose";
import type { PartDocument, StoredText } from "./models.js";

/** Two texts of this size fit well within MongoDB's 16 MB for a document. */
const PART_BYTES = 4 * 2 ** 20;

/** A text's parts were dropped while it was read, because its document was replaced. Read the document again. */
export class TextReplaced extends Error {}

/**
 * Splits a text that is too long for one document into parts, as GridFS does. Parts are written before the document that
 * names them and never change, so no reader sees half a text.
 */
export class LongTexts {
  constructor(private readonly parts: Model<PartDocument>) {}

  async save(owner: string, content: string): Promise<StoredText> {
    if (Buffer.byteLength(content) <= PART_BYTES) return content;
    const whole = Buffer.from(content);
    const stored = { text: randomUUID(), parts: Math.ceil(whole.length / PART_BYTES) };
    for (let index = 0; index < stored.parts; index++) {
      const bytes = whole.subarray(index * PART_BYTES, (index + 1) * PART_BYTES);
      await this.parts.create({ owner, text: stored.text, index, bytes });
    }
    return stored;
  }

  async load(stored: StoredText): Promise<string> {
    if (typeof stored === "string") return stored;
    const pieces: Buffer[] = [];
    for (let index = 0; index < stored.parts; index++) {
      const part = await this.parts.findOne({ text: stored.text, index });
      if (part === null) throw new TextReplaced(`Part ${index} of the long text ${stored.text} is missing.`);
      pieces.push(part.bytes);
    }
    return Buffer.concat(pieces).toString();
  }

  async drop(...unused: (StoredText | null | undefined)[]): Promise<void> {
    const texts = unused.flatMap((stored) => (typeof stored === "object" && stored !== null ? [stored.text] : []));
    // Parts left behind only take room until their owner is erased, which is no reason to fail a finished write.
    if (texts.length > 0) await this.parts.deleteMany({ text: { $in: texts } }).catch(() => {});
  }
}
