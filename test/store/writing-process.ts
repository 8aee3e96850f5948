import { openStore } from "../../src/store/index.js";

const store = await openStore({ dataFolder: process.argv[2] });
for (let sequence = 1; sequence <= 100_000; sequence++) {
  await store.append("killed", { sequence, changes: `c${sequence}`, history: `h${sequence}` });
  console.log(sequence);
}
