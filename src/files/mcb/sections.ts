import { BirnamError } from "../../model/index.js";
import { quoteName } from "../../utils/index.js";

export function unreadableModelError(fault: string): BirnamError {
  return new BirnamError("INVALID_INPUT", `Birnam cannot read this M-MACBETH model: ${fault}.`);
}

/** One section of a model's INI text. Each reader refuses what is missing or malformed, naming the line. */
export class Section {
  private readonly entries = new Map<string, { value: string; line: number }>();

  constructor(readonly name: string) {}

  add(key: string, value: string, line: number): void {
    if (this.entries.has(key)) throw unreadableModelError(`line ${line} repeats ${quoteName(key)}`);
    this.entries.set(key, { value, line });
  }

  optional(key: string): string | undefined {
    return this.entries.get(key)?.value;
  }

  text(key: string): string {
    const value = this.optional(key);
    if (value === undefined) throw unreadableModelError(`[${this.name}] lacks ${quoteName(key)}`);
    return value;
  }

  /** Windows may have written it with a decimal comma. The format has no thousands separators. */
  number(key: string): number {
    const text = this.text(key);
    const value = Number(text.replace(",", "."));
    if (!/^[-+]?\d+([.,]\d+)?(e[-+]?\d+)?$/i.test(text) || !Number.isFinite(value))
      throw this.fault(key, "is not a number");
    return value;
  }

  integer(key: string, least: number, most: number): number {
    const value = this.number(key);
    if (!Number.isInteger(value) || value < least || value > most)
      throw this.fault(key, `is not from ${least} to ${most}`);
    return value;
  }

  fault(key: string, message: string): BirnamError {
    return unreadableModelError(
      `in line ${this.entries.get(key)?.line}, ${quoteName(`${key}=${this.optional(key)}`)} ${message}`,
    );
  }
}

export class Sections {
  private readonly byName = new Map<string, Section>();

  constructor(text: string) {
    let section: Section | undefined;
    text.split(/\r\n|\n|\r/).forEach((raw, index) => {
      const line = raw.trim();
      const equals = line.indexOf("=");
      if (line === "" || line.startsWith(";")) return;
      if (line.startsWith("[") && line.endsWith("]")) {
        section = new Section(line.slice(1, -1).trim());
        if (this.byName.has(section.name))
          throw unreadableModelError(`line ${index + 1} repeats the section ${quoteName(line)}`);
        this.byName.set(section.name, section);
      } else if (section !== undefined && equals > 0) {
        section.add(line.slice(0, equals).trim(), line.slice(equals + 1).trim(), index + 1);
      } else {
        throw unreadableModelError(`line ${index + 1} is neither a [section] nor a key=value`);
      }
    });
  }

  optional(name: string): Section | undefined {
    return this.byName.get(name);
  }

  get(name: string): Section {
    const section = this.optional(name);
    if (section === undefined) throw unreadableModelError(`it lacks the section [${name}]`);
    return section;
  }

  /** A section of comments, as a `description` to spread into an item. */
  comment(name: string): { description?: string } {
    const section = this.optional(name);
    const lines =
      section &&
      countTo(section.integer("Nombre lignes", 0, 10_000)).map((line) => section.optional(`l${line - 1}`) ?? "");
    const description = lines?.join("\n").trim();
    return description ? { description } : {};
  }
}

/** 1, 2, … as the format counts. */
export const countTo = (last: number): number[] => Array.from({ length: last }, (_, index) => index + 1);
