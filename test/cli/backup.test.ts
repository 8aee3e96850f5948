import { join } from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { contentsOf, fillWithSample, open, sqlitePlace } from "../store/places.js";
import { birnam, scratchFolder } from "../support/cli.js";
import { freePort } from "../support/services.js";

it("birnam backup and restore copy data that is in use, and refuse to restore over it", async () => {
  const [source, target, file] = [sqlitePlace(), sqlitePlace(), join(scratchFolder(), "monday.backup")];
  const store = await open(source);
  await fillWithSample(store);
  const done = { code: 0, stdout: expect.stringContaining(file) };
  expect(await birnam("backup", file, "--data", source.dataFolder)).toMatchObject(done);
  expect(await birnam("restore", file, "--data", target.dataFolder)).toMatchObject(done);
  expect(await contentsOf(await open(target))).toEqual(await contentsOf(store));
  const again = await birnam("restore", file, "--data", target.dataFolder);
  expect(again).toMatchObject({ code: 2, stderr: expect.stringContaining("never overwrites") });
});

it("birnam backup does not guess between --data and MONGODB_URI", async () => {
  vi.stubEnv("MONGODB_URI", `mongodb://127.0.0.1:${await freePort()}`);
  onTestFinished(() => void vi.unstubAllEnvs());
  const answer = await birnam("backup", join(scratchFolder(), "backup"), "--data", scratchFolder());
  expect(answer).toMatchObject({ code: 2, stderr: expect.stringContaining("Both --data and MONGODB_URI") });
});
