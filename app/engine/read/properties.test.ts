import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { gzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { NodeKind } from '../tree/labels';
import { censusOf } from '../tree/name-pairs';
import { Tree } from '../tree/tree';
import { readXml } from './index';
import { arbitraryXml, chunkSizes, damagedXml } from './testing/arbitrary-xml';
import { attempt, fileOf, read, readInChunks, shown } from './testing/documents';
import { asJudged, judge } from './testing/libxml2';

const runs = (numRuns: number) => ({ seed: 20, numRuns });

/** The reader waits for the first kilobyte of a file, so only what follows that is really split. */
const padded = (bytes: Uint8Array) =>
  Buffer.concat([Buffer.from(`<first>${' '.repeat(1020)}</first>`), bytes]);

function expectSoundShape(tree: Tree): void {
  for (let node = 0; node < tree.size; node++) {
    const children = [...tree.children(node)];
    expect(tree.end[children.at(-1) ?? node]).toBe(tree.end[node]);
    const kinds = children.map((child) => tree.kind(child)).join('');
    expect(kinds).toMatch(/^[23]*[1456]*$/);
    expect(kinds).not.toContain(`${NodeKind.text}${NodeKind.text}`);
    if (tree.kind(node) === NodeKind.text) expect(tree.leafText(node)).not.toBe('');
    if (tree.kind(node) === NodeKind.element) {
      const written = Buffer.from(tree.source.subarray(tree.start[node], tree.stop[node])).toString();
      expect(written).toMatch(
        new RegExp(`^(<${tree.name(node)}[^]*(/|</${tree.name(node)}\\s*)>|&markup;)$`),
      );
    }
  }
}

describe('on random documents', () => {
  it('gives the tree that libxml2 gives', () => {
    fc.assert(
      fc.property(arbitraryXml, (text) => {
        const { documents, warnings } = read(text);
        expect({ canonical: asJudged(documents[0].tree) }).toEqual(judge(fileOf('a.xml', text).bytes));
        expect(warnings).toEqual([]);
      }),
      runs(600),
    );
  });

  it('takes the census that a walk of the tree takes', () => {
    fc.assert(
      fc.property(arbitraryXml, (text) => {
        const [{ tree }] = read(text).documents;
        expect(tree.census).toBeDefined();
        expect(censusOf(tree)).toEqual(censusOf(new Tree({ ...tree, census: undefined })));
      }),
      runs(300),
    );
  });

  it('keeps the invariants of the tree', () => {
    fc.assert(
      fc.property(arbitraryXml, (text) => expectSoundShape(read(text).documents[0].tree)),
      runs(150),
    );
  });

  it('gives the same trees, warnings and errors for any chunks', () => {
    const sound = arbitraryXml.map((text) => fileOf('a.xml', text).bytes);
    fc.assert(
      fc.property(fc.oneof(sound, damagedXml), chunkSizes, (bytes, sizes) => {
        const file = { path: 'a.xml', bytes: padded(bytes) };
        const [split, whole] = [attempt(() => readInChunks(file, sizes)), attempt(() => readXml(file))];
        deepStrictEqual(split, whole);
      }),
      runs(800),
    );
  });

  it('gives the same tree in UTF-16 and through gzip, for any chunks', () => {
    fc.assert(
      fc.property(arbitraryXml, chunkSizes, fc.nat(), (short, sizes, cut) => {
        const text = padded(Buffer.from(short)).toString().replace(" encoding='UTF-8'", '');
        const wide = Buffer.from(`\uFEFF${text}`, 'utf16le');
        const members = [wide.subarray(0, cut % wide.length), wide.subarray(cut % wide.length)];
        const zipped = Buffer.concat(members.map((member) => gzipSync(member)));
        for (const bytes of [wide, Buffer.from(wide).swap16(), zipped]) {
          expect(shown(readInChunks({ path: 'a.xml', bytes }, sizes))).toBe(shown(read(text)));
        }
      }),
      runs(100),
    );
  });

  it('gives the verdict of libxml2 on damaged documents', () => {
    const verdicts = { accepted: 0, refused: 0 };
    fc.assert(
      fc.property(damagedXml, (bytes) => {
        const ours = attempt(() => readXml({ path: 'a.xml', bytes }));
        const theirs = judge(bytes);
        // libxml2 makes an undeclared parameter entity fatal, which the standard does not, and is lax about
        // the version and the spelling of the encoding.
        fc.pre(
          !/parameter entity %.* not declared|version must be|is not supported/.test(
            typeof ours === 'string' ? ours : (ours.warnings[0]?.message ?? ''),
          ),
        );
        const isRefused = typeof ours === 'string' || ours.nearMisses.length > 0;
        verdicts[isRefused ? 'refused' : 'accepted']++;
        expect(isRefused, Buffer.from(bytes).toString()).toBe('refusal' in theirs);
      }),
      runs(3000),
    );
    expect(Math.min(verdicts.accepted, verdicts.refused)).toBeGreaterThan(200);
  });
});
