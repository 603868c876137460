/** For a fault in a document: where the content automaton stopped, and the smallest changes that would mend it. */
import { NodeKind } from '../../tree/labels';
import { parentsOf } from '../../tree/paths';
import type { Tree } from '../../tree/tree';
import { isReference } from '../../schema/dtd/attributes';
import type { Dtd } from '../../schema/dtd/dtd';
import { allowsValue, listedValues } from '../instances/attribute-values';
import { isList } from '../../schema/validate/attribute-types';
import type { Site } from '../../schema/validate/faults';
import { Grammar } from '../../schema/validate/grammar';
import { isToken } from '../../schema/validate/names';
import { isFromEntity } from '../../schema/validate/offsets';
import { abridge, nearest, quoted, tag } from '../../schema/validate/wording';
import { shortestScript, type ChildEdit, type Stretch } from './edit-script';
import { Fillers } from './fillers';
import { attributeNodes, childElements, Splicer, type Splice } from './splices';
import { replay, stopAt, type Stop } from './stop';

export interface Mend {
  /** What it does, an edit a line. */
  readonly steps: readonly string[];
  /** For a change of children: whether it is the shortest for all of them, or mends only those near the fault. */
  readonly scope?: 'all' | 'near';
  /** In order. Absent if it would have to change the text of an entity. */
  readonly splices?: readonly Splice[];
}

export interface Diagnosis {
  readonly stop?: Stop;
  /** The likeliest first. */
  readonly mends: readonly Mend[];
}

/** Children times points of the model. Beyond it, only a stretch around the fault is edited. */
const MOST_CELLS = 1 << 23;

export function diagnose(
  tree: Tree,
  dtd: Dtd,
  site: Site,
  mostCells = MOST_CELLS,
): Generator<number, Diagnosis> {
  return new Mender(tree, dtd, mostCells).diagnose(site);
}

class Mender {
  private readonly splicer: Splicer;
  private readonly fillers: Fillers;

  constructor(
    private readonly tree: Tree,
    private readonly dtd: Dtd,
    private readonly mostCells: number,
  ) {
    this.splicer = new Splicer(tree);
    this.fillers = new Fillers(tree, dtd);
  }

  *diagnose(site: Site): Generator<number, Diagnosis> {
    const { tree, splicer } = this;
    const { kind, element, node } = site;
    switch (kind) {
      case 'root':
        return { mends: [] };
      case 'undeclared-element': {
        const parent = parentsOf(tree)[element];
        const content = this.dtd.elements.get(tree.name(parent))?.content.kind;
        if (content === 'children') return yield* this.diagnoseChildren(parent, element);
        const removal = this.mend(`Delete this ${tag(tree.name(element))}`, element, () =>
          splicer.remove(element),
        );
        return {
          mends: [...this.renaming(element, this.dtd.elements.keys()), ...(parent > 0 ? removal : [])],
        };
      }
      case 'child':
      case 'early-end':
        return yield* this.diagnoseChildren(element, node);
      case 'text':
        return {
          stop: yield* this.stopBefore(element, node),
          mends: this.mend('Delete the text', element, () => splicer.removeText(element, node)),
        };
      case 'not-empty':
        return {
          mends: this.mend(`Delete all that ${tag(tree.name(element))} holds`, element, () =>
            splicer.empty(element),
          ),
        };
      default:
        return { mends: this.attributeMends(site) };
    }
  }

  /** Nothing if `splice` finds that there is nothing to change. */
  private mend(step: string, element: number, splice: () => Splice | Splice[] | undefined): Mend[] {
    if (isFromEntity(this.tree, element)) return [{ steps: [step] }];
    const splices = splice();
    return splices ? [{ steps: [step], splices: [splices].flat() }] : [];
  }

  private renaming(element: number, candidates: Iterable<string>): Mend[] {
    const name = this.tree.name(element);
    const meant = this.dtd.elements.has(name) ? undefined : nearest(name, candidates);
    if (meant === undefined || meant === name) return [];
    return this.mend(`Rename ${tag(name)} to ${tag(meant)}`, element, () =>
      this.splicer.rename(element, meant),
    );
  }

  /** At a child, at a text, or at the end tag if `node` is the element itself. */
  private *stopBefore(element: number, node: number): Generator<number, Stop> {
    const { tree } = this;
    const name = tree.name(element);
    const children = childElements(tree, element);
    const isChild = node !== element && tree.kind(node) === NodeKind.element;
    return yield* stopAt(
      this.dtd.elements.get(name)?.content ?? { kind: 'any' },
      Grammar.of(this.dtd).typeOf(name).automaton,
      children.map((child) => tree.name(child)),
      node === element ? children.length : children.findLastIndex((child) => child < node) + 1,
      node === element ? `</${abridge(name)}>` : isChild ? tag(tree.name(node)) : 'text',
      isChild,
    );
  }

  private *diagnoseChildren(element: number, node: number): Generator<number, Diagnosis> {
    const { tree, dtd } = this;
    const stop = yield* this.stopBefore(element, node);
    const { automaton, content } = Grammar.of(dtd).typeOf(tree.name(element));
    const children = childElements(tree, element);
    const names = children.map((child) => tree.name(child));

    const reach = Math.max(1, Math.floor(this.mostCells / automaton.points.length / 2));
    let stretch: Stretch | undefined;
    if (children.length > 2 * reach) {
      const fault = node === element ? children.length : children.indexOf(node);
      const from = Math.max(0, fault - reach);
      const { state } = yield* replay(automaton, names, from, content === 'mixed');
      stretch = { from, to: Math.min(children.length, fault + reach), start: state.points };
    }
    const mayStay = (name: string) => dtd.elements.has(name);
    const script = yield* shortestScript(automaton, names, this.fillers.sizeOf, mayStay, stretch);
    const mends = node === element ? [] : this.renaming(node, stop.expected);
    if (script?.length) {
      const steps = script.map((edit) => describe(edit, names, tree.name(element)));
      mends.push({
        steps,
        scope: stretch ? 'near' : 'all',
        splices: this.splicesOf(script, element, children),
      });
    }
    return { stop, mends };
  }

  private splicesOf(
    script: readonly ChildEdit[],
    element: number,
    children: readonly number[],
  ): Splice[] | undefined {
    const { tree, splicer } = this;
    if (isFromEntity(tree, element)) return undefined;
    const splices: Splice[] = [];
    for (let index = 0; index < script.length;) {
      const { kind, at } = script[index];
      if (kind === 'delete') {
        if (isFromEntity(tree, children[at])) return undefined;
        splices.push(splicer.remove(children[at]));
        index++;
        continue;
      }
      const inserted: string[] = [];
      for (let edit = script.at(index); edit?.kind === 'insert' && edit.at === at; edit = script.at(++index))
        inserted.push(this.fillers.element(edit.name));
      const [previous, next] = [at > 0 ? children[at - 1] : undefined, children.at(at)];
      // The children of one reference share its place.
      if (previous !== undefined && next !== undefined && tree.start[previous] === tree.start[next])
        return undefined;
      splices.push(splicer.insert(element, previous, next, inserted));
    }
    // A first child that goes with its line would otherwise overlap what is put before it.
    for (let index = 1; index < splices.length; index++)
      splices[index] = { ...splices[index], from: Math.max(splices[index].from, splices[index - 1].to) };
    return splices;
  }

  private attributeMends({ kind, element, node, name = this.tree.name(node) }: Site): Mend[] {
    const { tree, dtd, splicer, fillers } = this;
    const declared = dtd.attributes.get(tree.name(element));
    const declaration = declared?.get(name);
    const isAbsent = kind === 'absent-attribute';
    const set = (
      step: string,
      attribute: string,
      value: string | undefined,
      place = isAbsent ? undefined : node,
    ) =>
      value === undefined
        ? []
        : this.mend(`${step} ${abridge(attribute)}=${quoted(value)}`, element, () =>
            splicer.setAttribute(element, place, attribute, value),
          );
    const present = attributeNodes(tree, element);
    if (isAbsent && declaration) {
      const misspelt = present.find(
        (each) => !declared?.has(tree.name(each)) && nearest(tree.name(each), [name]),
      );
      return misspelt === undefined
        ? set('Add', name, fillers.valueFor(declaration))
        : set(`Rename ${abridge(tree.name(misspelt))}, to make`, name, tree.leafText(misspelt), misspelt);
    }

    const value = tree.leafText(node);
    const removal =
      declaration?.default.kind === 'required'
        ? []
        : this.mend(`Delete the attribute ${abridge(name)}`, element, () =>
            splicer.removeAttribute(element, node),
          );
    if (!declaration) {
      const unused = [...(declared?.keys() ?? [])].filter(
        (each) => !present.some((other) => tree.name(other) === each),
      );
      const meant = nearest(name, unused);
      return [
        ...(meant === undefined ? [] : set(`Rename ${abridge(name)}, to make`, meant, value)),
        ...removal,
      ];
    }
    const { type } = declaration;
    if (type.kind === 'ID')
      return [...set('Write', name, fillers.newId(isToken('localName', value) ? value : 'id')), ...removal];

    const choices = isReference(declaration) ? fillers.ids : new Set(listedValues(type, dtd));
    const tokens = (isList(type.kind) ? value.split(' ') : [value]).flatMap((token) => {
      if (type.kind.startsWith('NMTOKEN')) return token.replace(/[^\p{L}\p{N}._:-]+/gu, '-') || [];
      return choices.has(token) ? token : (nearest(token, choices) ?? []);
    });
    const meant = tokens.join(' ');
    if (tokens.length > 0 && meant !== value && allowsValue(declaration, meant, dtd))
      return [...set('Write', name, meant), ...removal];
    // Any value would be a guess, so leaving it out comes first.
    const guess = fillers.valueFor(declaration);
    return [...removal, ...set('Write', name, guess === value ? undefined : guess)];
  }
}

function describe(edit: ChildEdit, names: readonly string[], parent: string): string {
  const child = (at: number) => `child ${(at + 1).toLocaleString('en')}, ${tag(names[at])}`;
  if (edit.kind === 'delete') return `Delete ${child(edit.at)}`;
  return `Insert ${tag(edit.name)} ${edit.at === 0 ? `at the start of ${tag(parent)}` : `after ${child(edit.at - 1)}`}`;
}
