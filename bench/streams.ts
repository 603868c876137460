/** Whole processes of `hedgerow query`, loading and streaming, against native xmllint; and the memory of a stream. */
import { statSync } from 'node:fs';
import { hedgerow, run, scratchFile, weighed } from './command';
import { repeated, xmark } from './data/specimens';
import { agreed, medians, oneByOne } from './measure';
import { atLeast, atMost, megabytes, ms, range, table, times, type Report } from './report';
import { isQuick } from './settings';

/** Of the lists in XMark. The last is too large for xmllint to load, and is only streamed. */
const COPIES = isQuick ? [1, 2, 3] : [1, 17, 171];

const counting = (path: string, xpath: string) => ['query', path, '--xpath', xpath, '--format=count'];
const countByPeer = (path: string, xpath: string) =>
  Number(run('xmllint', ['--nonet', '--xpath', `count(${xpath})`, path]).stdout);

export async function streams(): Promise<Report> {
  const { bytes, queries } = xmark();
  const asked = [queries[0], queries[1], queries[5]];
  const version = /version (\d+?)(\d\d)(\d\d)\b/
    .exec(run('xmllint', ['--version']).stderr)
    ?.slice(1)
    .map(Number);
  const loads: string[][] = [];
  const once: number[] = [];

  const sizes = await oneByOne(COPIES, async (copies) => {
    const path = scratchFile('auction.xml', repeated(bytes, copies));
    const size = megabytes(statSync(path).size);
    const isLargest = copies === COPIES.at(-1);
    const rounds = copies === 1 ? 5 : isLargest ? 1 : 3;
    if (!isLargest) {
      const { id, xpath } = asked[0];
      const sides = [() => Number(hedgerow(counting(path, xpath)).stdout), () => countByPeer(path, xpath)];
      agreed(`${id} on ${size}`, sides[0](), sides[1]());
      const [own, other] = await medians(rounds, sides, 0);
      loads.push([`${id} on ${size}`, ms(own), ms(other), times(other / own)]);
    }
    if (copies === 1) once.push(...asked.map(({ xpath }) => countByPeer(path, xpath)));

    const streaming = asked.map(({ xpath }) => [...counting(path, xpath), '--stream']);
    // These runs also bring the file into the system's cache, for both sides.
    const checked = streaming.map((parts, at) => {
      const { stdout, memory } = weighed(parts);
      const title = `${asked[at].id} on ${size}`;
      agreed(title, Number(stdout), once[at] * copies);
      return { title, memory };
    });
    const parse = () => run('xmllint', ['--stream', '--noout', '--nonet', path]);
    const [other, ...own] = await medians(
      rounds,
      [parse, ...streaming.map((parts) => () => hedgerow(parts))],
      0,
    );
    return checked.map(({ title, memory }, at) => {
      const speed = other / own[at];
      return { size, speed, memory, cells: [title, ms(own[at]), ms(other), times(speed), megabytes(memory)] };
    });
  });

  const [small, middle, large] = sizes;
  const growth = Math.max(...large.map(({ memory }, at) => memory / middle[at].memory));
  const speedsOf = (results: typeof small) => range(results.map(({ speed }) => speed));
  return {
    targets: [
      ...sizes.map(([{ size, speed }]) => atLeast(`A1 streamed over ${size}`, speed, 2)),
      atMost(`Memory on ${large[0].size}, against that on ${middle[0].size}`, growth, 1.2),
    ],
    tables: [
      table(
        ['Streamed', 'ms', '`xmllint --stream`, ms', 'Speed', 'Most memory'],
        sizes.flat().map(({ cells }) => cells),
      ),
      table(['Loaded', 'ms', '`xmllint --xpath`, ms', 'Speed'], loads),
    ],
    headline:
      `The command streams A1, A2 and A6 over ${large[0].size} at ${speedsOf(large)} the speed at which \`xmllint --stream\` parses it, in ${megabytes(Math.max(...large.map(({ memory }) => memory)))} of memory. ` +
      `On ${middle[0].size} it is ${speedsOf(middle)}, and on ${small[0].size} ${speedsOf(small)}.`,
    programs: [`xmllint ${version?.join('.')}`],
  };
}
