import { expect, it, onTestFinished, vi } from "vitest";
import { MongoStore } from "../../src/store/mongo/mongo-store.js";

it("A call that MongoDB's driver never settles fails as unavailable, and does not keep the store from closing", async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const destroy = vi.fn();
  const models: any = { records: { findOne: () => ({ lean: () => new Promise(() => {}) }) } };
  const store = new MongoStore({ destroy } as any, models, "mongodb://127.0.0.1");
  const failing = expect(store.get({ collection: "cases", id: "a" })).rejects.toMatchObject({ code: "UNAVAILABLE" });
  await Promise.all([failing, store.close(), vi.advanceTimersByTimeAsync(20_000)]);
  expect(destroy).toHaveBeenCalledOnce();
});
