/** Monaco with the few features and languages that we use. It is large, so it is imported on demand. */
import * as monaco from 'monaco-editor/editor';
import 'monaco-editor/editor/contrib/suggest/browser/suggestController';
import EditorWorker from 'monaco-editor/editor/editor.worker?worker';
import 'monaco-editor/features/bracketMatching/register';
import 'monaco-editor/features/clipboard/register';
import 'monaco-editor/features/codicon/register';
import 'monaco-editor/features/find/register';
import 'monaco-editor/features/folding/register';
import 'monaco-editor/features/gotoError/register';
import 'monaco-editor/features/hover/register';
import 'monaco-editor/features/linesOperations/register';
import 'monaco-editor/features/readOnlyMessage/register';
import 'monaco-editor/features/suggest/register';
import 'monaco-editor/features/wordOperations/register';
import 'monaco-editor/languages/definitions/xml/register';
import { LANGUAGES } from '../../engine/query/query';
import type { completeXPath } from '../../engine/query/xpath/complete';

self.MonacoEnvironment = { getWorker: () => new EditorWorker() };

const TOKENIZERS: Record<string, monaco.languages.IMonarchLanguage['tokenizer']> = {
  dtd: {
    root: [
      [/<!--/, 'comment', '@comment'],
      [/<![A-Z[]+|\]\]>|>/, 'tag'],
      [
        /#[A-Z]+|\b(EMPTY|ANY|CDATA|IDREFS?|ID|NMTOKENS?|ENTITY|ENTITIES|NOTATION|SYSTEM|PUBLIC|NDATA)\b/,
        'attribute.name',
      ],
      [/["']/, 'string', '@literal.$0'],
      [/%[^\s;]+;/, 'number'],
      [/[\w.:-]+/, ''],
    ],
    comment: [
      [/-->/, 'comment', '@pop'],
      [/[^-]+|-/, 'comment'],
    ],
    literal: [
      [/["']/, { cases: { '$0==$S2': { token: 'string', next: '@pop' }, '@default': 'string' } }],
      [/[^"']+/, 'string'],
    ],
  },
  json: {
    root: [
      [/"([^"\\]|\\.)*"(?=\s*:)/, 'tag'],
      [/"([^"\\]|\\.)*"/, 'string'],
      [/-?\d[\d.eE+-]*|true|false|null/, 'number'],
    ],
  },
  xpath: {
    root: [
      [/"[^"]*"?|'[^']*'?/, 'string'],
      [/\d[\d.]*/, 'number'],
      [/[\w-]+(?=\s*(\(|::))|(and|or)(?=[\s(])/, 'attribute.name'],
      [/@?[^\s/[\]()|=!<>,'":]+/, 'tag'],
    ],
  },
  rpe: {
    root: [
      [/[|?+*!]|_(?![^\s/|?+*!()])/, 'attribute.name'],
      [/"([^"\\]|\\.)*"?|[^\s/|?+*!()"]+/, 'tag'],
    ],
  },
  jpath: {
    root: [
      [/"([^"\\]|\\.)*"?/, 'tag'],
      [/-?\d[\d.eE+-]*|[a-zA-Z]+/, 'number'],
      [/[|&?*!^~<>=]/, 'attribute.name'],
    ],
  },
  nrpq: {
    root: [
      [/(and|or|not|true|goto)(?![^\s/|?+*^()[\]])|[|?+*]|\^-1/, 'attribute.name'],
      [/edge(_("([^"\\]|\\.)*"?|[^\s/|?+*^()[\]]*))?(?![^\s/|?+*^()[\]])/, 'tag'],
      [/"([^"\\]|\\.)*"?|[^\s/|?+*^()[\]]+/, ''],
    ],
  },
  datalog: {
    root: [
      [/%[^%]*$/, 'comment'],
      [/(start|answer|[qcj]\d+)(?=\()/, 'tag'],
      [/:-|not /, 'attribute.name'],
      [/\{[^}]*\}|[^\s(),]+/, ''],
    ],
  },
};
for (const [id, tokenizer] of Object.entries(TOKENIZERS)) {
  monaco.languages.register({ id });
  monaco.languages.setMonarchTokensProvider(id, { tokenizer });
}

export type Completer = (text: string, offset: number) => ReturnType<typeof completeXPath>;

/** What each open text offers for completion. */
export const completers = new WeakMap<monaco.editor.ITextModel, Completer>();

const { Class, Property, Keyword, Function: Call, EnumMember } = monaco.languages.CompletionItemKind;
const ICONS = { element: Class, attribute: Property, axis: Keyword, function: Call, value: EnumMember };

monaco.languages.registerCompletionItemProvider([...LANGUAGES], {
  triggerCharacters: ['/', '[', '@', ':', '(', '"', "'"],
  provideCompletionItems(model, position) {
    const { from = 0, items = [] } =
      completers.get(model)?.(model.getValue(), model.getOffsetAt(position)) ?? {};
    const range = monaco.Range.fromPositions(model.getPositionAt(from), position);
    const suggestions = items.map(({ label, kind, detail }, index) => ({
      label,
      detail,
      range,
      kind: ICONS[kind],
      insertText: label,
      sortText: String(index).padStart(5, '0'),
    }));
    return { suggestions };
  },
});

/** Takes the colours from the page's design tokens as they are now. */
export function applyTheme(isDark: boolean): void {
  const style = getComputedStyle(document.documentElement);
  // The build may shorten #ffffff to #fff, which Monaco does not read.
  const token = (name: string) =>
    style
      .getPropertyValue(`--${name}`)
      .trim()
      .replace(/^#(.)(.)(.)$/, '#$1$1$2$2$3$3');
  const colours = {
    tag: 'accent',
    'attribute.name': 'apply',
    number: 'apply',
    string: 'text',
    comment: 'muted',
    delimiter: 'muted',
    metatag: 'muted',
  };
  const rules = Object.entries({ ...colours, 'attribute.value': 'text', 'metatag.content': 'muted' }).flatMap(
    ([kind, colour]) => [kind, `${kind}.xml`].map((scope) => ({ token: scope, foreground: token(colour) })),
  );
  monaco.editor.defineTheme('hedgerow', {
    base: isDark ? 'vs-dark' : 'vs',
    inherit: true,
    rules,
    colors: {
      'editor.background': token('surface'),
      'editor.foreground': token('text'),
      'editor.lineHighlightBackground': token('canvas'),
      'editorSuggestWidget.background': token('surface'),
      'editorSuggestWidget.border': token('line'),
      'editorSuggestWidget.highlightForeground': token('accent'),
      'editorSuggestWidget.focusHighlightForeground': token('accent'),
      'editorSuggestWidget.selectedBackground': token('accent-soft'),
      'editorSuggestWidget.selectedForeground': token('text'),
      'editorSuggestWidget.selectedIconForeground': token('text'),
      'editorLineNumber.foreground': token('muted'),
      'editorLineNumber.activeForeground': token('text'),
    },
  });
  monaco.editor.setTheme('hedgerow');
}

export { monaco };
