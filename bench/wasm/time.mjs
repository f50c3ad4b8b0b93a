// Times the rows of speed.rs:  node time.mjs MODULE TURNS ROW:BY_LINE...
// For each it prints the MB/s of regex-aot, regex and regex-lite, the last 0 if it has none.

import { readFileSync } from "node:fs";

const [OURS, REGEX, LITE] = [0, 1, 2];
const TURN_MILLISECONDS = 2;

const [path, turns, ...rows] = process.argv.slice(2);
const compiled = new WebAssembly.Module(readFileSync(path));

function milliseconds(work) {
    const start = performance.now();
    work();
    return performance.now() - start;
}

for (const [row, byLine] of rows.map((it) => it.split(":").map(Number))) {
    const { memory, reserve, prepare, count } = new WebAssembly.Instance(compiled).exports;
    const jobOn = (file, engine) => {
        const text = readFileSync(`texts/${row}.${file}`);
        const address = reserve(text.length);
        new Uint8Array(memory.buffer).set(text, address);
        const job = prepare(row, engine, byLine, address, text.length);
        return { job, bytes: text.length, counted: job ? count(job) : null, samples: [] };
    };
    const jobs = [jobOn("text", OURS), jobOn("text", REGEX)];
    if (jobs[OURS].counted !== jobs[REGEX].counted) {
        throw new Error(`row ${row}: regex-aot counts ${jobs[OURS].counted}, regex ${jobs[REGEX].counted}`);
    }
    const lite = jobOn("start", LITE);
    if (lite.counted === jobOn("start", OURS).counted) jobs.push(lite);

    const repeats = jobs.map(({ job }) => Math.ceil(TURN_MILLISECONDS / (milliseconds(() => count(job)) + 1e-3)));
    for (let turn = 0; turn < turns; turn++) {
        jobs.forEach(({ job, samples }, engine) => {
            const spent = milliseconds(() => {
                for (let call = 0; call < repeats[engine]; call++) count(job);
            });
            samples.push(spent / repeats[engine]);
        });
    }
    const speeds = jobs.map(({ bytes, samples }) => bytes / Math.min(...samples) / 1e3);
    console.log(speeds[OURS], speeds[REGEX], speeds[LITE] ?? 0);
}
