// Audits an XES log against a model, or without one only parses it. Prints its time and peak memory as JSON.
import { createReadStream } from 'node:fs';
import { createGunzip } from 'node:zlib';

const [log, model] = process.argv.slice(2);

async function parse() {
  const parser = new (await import('saxes')).SaxesParser();
  let events = 0;
  parser.on('opentag', ({ name }) => name === 'event' && events++);
  const stream = log.endsWith('.gz') ? createReadStream(log).pipe(createGunzip()) : createReadStream(log);
  for await (const text of stream.setEncoding('utf8')) parser.write(text);
  parser.close();
  return { events };
}

const audit = async () => (await import('../dist/index.js')).auditLog(model, log);

const result = await (model ? audit() : parse());
const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
const figures = { wall: performance.now(), cpu: (userCPUTime + systemCPUTime) / 1000, peakBytes: maxRSS * 1024 };
console.log(JSON.stringify({ ...result, ...figures }));
