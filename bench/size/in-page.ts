/** What `browser.ts` runs in a page: the same queries by Hedgerow, by the browser and by fontoxpath. */
import fontoxpath from 'fontoxpath';
import { readXml } from '../../app/engine';
import { Evaluation } from '../../app/engine/evaluate/evaluation';
import { lowerXPath } from '../../app/engine/query/xpath/lower';
import { mediansOver, oneByOne } from '../measure';

/** A page's clock is coarse, so a quick run is repeated. */
const REPEATS = 20;

export async function compare(url: string, queries: readonly string[]) {
  const bytes = new Uint8Array(await (await fetch(url)).arrayBuffer());
  const trees = readXml({ path: 'specimen.xml', bytes }).documents.map(({ tree }) => tree);
  const dom = new DOMParser().parseFromString(new TextDecoder().decode(bytes), 'application/xml');
  return oneByOne(queries, async (xpath) => {
    const evaluation = new Evaluation(lowerXPath(xpath), trees);
    const compiled = dom.createExpression(`count(${xpath})`);
    const ours = () => evaluation.run().answers.pop()?.length;
    const native = () => compiled.evaluate(dom).numberValue;
    const [own, other] = await mediansOver(5, [() => Array.from({ length: REPEATS }, ours), native]);
    // fontoxpath can take minutes, so it runs once.
    const started = performance.now();
    const count = fontoxpath.evaluateXPathToNumber(`count(${xpath})`, dom);
    const others = [other, performance.now() - started];
    return { ms: own / REPEATS, others, answers: ours(), isSame: native() === ours() && count === ours() };
  });
}
