/**
 * Which comment describes which declaration, judged from the layout of each file.
 *
 * Comments with no blank line between them form a block. A block on a declaration's last line, or indented
 * under it, is about that declaration; a block that touches only one declaration is about that one; a block
 * that touches two follows the habit of its file.
 */
import { cached } from '../../cached';
import type { Place } from '../../problem';
import type {
  AttributeDeclaration,
  ElementDeclaration,
  EntityDeclaration,
  NotationDeclaration,
} from '../../schema/dtd/dtd';
import { describeAttributes, isBanner, isFileHeader, tidy } from './comment-text';

export type Describable = ElementDeclaration | AttributeDeclaration | EntityDeclaration | NotationDeclaration;

export type Subject =
  | { readonly kind: 'element'; readonly element: ElementDeclaration }
  | {
      readonly kind: 'attributes';
      readonly attributes: readonly AttributeDeclaration[];
      /** The parameter entities that supplied them. */
      readonly parameters: readonly string[];
    }
  | { readonly kind: 'parameter'; readonly name: string }
  | { readonly kind: 'other'; readonly declaration?: EntityDeclaration | NotationDeclaration };

interface Extent {
  readonly line: number;
  readonly column: number;
  lastLine: number;
}

interface Declared extends Extent {
  readonly subject: Subject;
  comments?: readonly string[];
}

interface Block extends Extent {
  readonly comments: string[];
  readonly before: Declared | undefined;
  after?: Declared;
}

interface Layout {
  readonly declarations: Declared[];
  readonly blocks: Block[];
}

type Side = 'before' | 'after' | 'either' | 'neither';

/** The side on which a block's declaration stands. */
function sideOf(block: Block): Side {
  const { before, after } = block;
  if (before?.lastLine === block.line) return 'before';
  const touchesBefore = before !== undefined && block.line - before.lastLine === 1;
  const touchesAfter = after !== undefined && after.line - block.lastLine <= 1;
  if (touchesBefore && touchesAfter) return block.column > after.column ? 'before' : 'either';
  if (touchesBefore) return isBanner(block.comments) ? 'neither' : 'before';
  if (!before && (!touchesAfter || isFileHeader(block.comments))) return 'neither';
  return touchesAfter || (after && !isBanner(block.comments)) ? 'after' : 'neither';
}

function attachBlocks({ blocks }: Layout): void {
  const sides = blocks.map(sideOf);
  const votes = (side: Side) =>
    blocks.filter((block, index) => sides[index] === side && block.before?.lastLine !== block.line).length;
  const habit = votes('before') > votes('after') ? 'before' : 'after';
  blocks.forEach((block, index) => {
    const side = sides[index] === 'either' ? habit : sides[index];
    const declared = side === 'neither' ? undefined : block[side];
    if (declared && tidy(block.comments) !== '') declared.comments ??= block.comments;
  });
}

/** An element with no comment of its own takes the one before the parameter entities named after it. */
function commentsOfElement(
  declarations: readonly Declared[],
  index: number,
  name: string,
): readonly string[] {
  for (let at = index; at >= 0; at--) {
    const { subject, comments } = declarations[at];
    const isOwn = subject.kind === 'parameter' && subject.name.replace(/[.-][^.-]+$/, '') === name;
    if (at < index && !isOwn) break;
    if (comments) return comments;
  }
  return [];
}

export class Commentary {
  private readonly layouts = new Map<string, Layout>();

  addComment(text: string, { file, line, column }: Place, lastLine: number): void {
    const { declarations, blocks } = this.layoutOf(file);
    const before = declarations.at(-1);
    const block = blocks.at(-1);
    // A comment that shares a line with a declaration goes on only in the comments aligned under it.
    const continues =
      block !== undefined &&
      block.before === before &&
      line - block.lastLine <= 1 &&
      (block.line === before?.lastLine ? column >= block.column : column > block.column - 2);
    if (continues) {
      block.comments.push(text);
      block.lastLine = lastLine;
    } else {
      blocks.push({ comments: [text], before, line, column, lastLine });
    }
  }

  addDeclaration(subject: Subject, { file, line, column }: Place, lastLine: number): void {
    const { declarations, blocks } = this.layoutOf(file);
    const declared = { subject, line, column, lastLine };
    const block = blocks.at(-1);
    if (block && block.before === declarations.at(-1)) block.after = declared;
    declarations.push(declared);
  }

  descriptions(): Map<Describable, string> {
    const layouts = [...this.layouts.values()];
    layouts.forEach(attachBlocks);
    const ofParameter = new Map<string, readonly string[]>();
    for (const { subject, comments } of layouts.flatMap((layout) => layout.declarations)) {
      if (subject.kind === 'parameter' && comments && !ofParameter.has(subject.name)) {
        ofParameter.set(subject.name, comments);
      }
    }

    const descriptions = new Map<Describable, string>();
    for (const { declarations } of layouts) {
      declarations.forEach(({ subject, comments }, index) => {
        if (subject.kind === 'element') {
          const text = tidy(commentsOfElement(declarations, index, subject.element.name));
          if (text !== '') descriptions.set(subject.element, text);
        } else if (subject.kind === 'attributes') {
          const inherited = subject.parameters.map((name) => ofParameter.get(name));
          for (const [attribute, text] of describeAttributes(subject.attributes, comments, inherited)) {
            descriptions.set(attribute, text);
          }
        } else if (subject.kind === 'other' && subject.declaration && comments) {
          descriptions.set(subject.declaration, tidy(comments));
        }
      });
    }
    return descriptions;
  }

  private layoutOf(file: string): Layout {
    return cached(this.layouts, file, () => ({ declarations: [], blocks: [] }));
  }
}
