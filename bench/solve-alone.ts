// Solves the case file on standard input in a process of its own, so that its peak memory can be read.
import { json } from "node:stream/consumers";
import { parseCase } from "../src/model/index.js";
import { solvePortfolio } from "../src/portfolio/index.js";
import { timed } from "./measure.js";

const file = await json(process.stdin);
const { ms, result } = await timed(() => solvePortfolio(parseCase(file), { timeLimitMs: Number(process.argv[2]) }));
const megabytes = (process.resourceUsage().maxRSS * 1024) / 1e6;
console.log(JSON.stringify({ ms, megabytes, value: result.value, bound: result.bound }));
