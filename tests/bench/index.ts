/** `make bench` runs every `*.bench.ts` here; `make bench BENCH=scaling` runs one. Each exports `run`. */
import { readdirSync } from 'node:fs';

async function main() {
  const names = readdirSync(__dirname).flatMap((file) => /^(.*)\.bench\.ts$/.exec(file)?.[1] ?? []);
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : names) {
    console.log(`\n== ${name}`);
    await (await import(`./${name}.bench`)).run();
  }
}

void main();
