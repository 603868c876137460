import { useEffect, useEffectEvent, useRef, useState } from 'react';
import type { Problem } from '../../engine/problem';
import { LANGUAGES, type Language } from '../../engine/query/query';
import { useView } from '../../state/view';
import { applyTheme, completers, monaco, type Completer } from './monaco';

export interface Reveal {
  readonly line?: number;
  readonly column?: number;
  /** For a place that the user did not ask for. */
  readonly leavesFocus?: boolean;
}

export interface EditorProps {
  readonly label: string;
  readonly language: 'xml' | 'dtd' | 'json' | 'datalog' | 'plaintext' | Language;
  /** The editor takes this text whenever it changes; what the user types stands until then. */
  readonly text: string;
  readonly errors?: readonly Problem[];
  readonly warnings?: readonly Problem[];
  readonly reveal?: Reveal;
  readonly complete?: Completer;
  /** Lines to highlight, of which the first is brought into view. */
  readonly markedLines?: readonly number[];
  /** Called when the user puts the cursor on a line. */
  readonly onLine?: (line: number) => void;
  /** Called when typing pauses. Without it, the text is read-only. */
  readonly onChange?: (text: string) => void;
  /** Text of which this holds is passed on without waiting for a pause. */
  readonly isReady?: (text: string) => boolean;
}

const PAUSE_MS = 250;
/** What a mark underlines: a declaration as far as its name, a name in a content model, or else a word or a tag. */
const MARKED = /^(?:<![A-Z]+\s+(?:%\s+)?[^\s<>]+|[^\s<>(),|?*+]+(?=[),|?*+])|.[^\s<>]*>?)/;

/** Our columns count characters, and Monaco's count UTF-16 units. */
function positionOf(model: monaco.editor.ITextModel, line: number, column: number): monaco.Position {
  const { lineNumber } = model.validatePosition({ lineNumber: line, column: 1 });
  const before = [...model.getLineContent(lineNumber).slice(0, 2 * column)].slice(0, column - 1);
  return new monaco.Position(lineNumber, before.join('').length + 1);
}

function markerOf(
  model: monaco.editor.ITextModel,
  { line, column, message }: Problem,
  severity: monaco.MarkerSeverity,
) {
  const start = positionOf(model, line, column);
  const token = MARKED.exec(model.getLineContent(start.lineNumber).slice(start.column - 1))?.[0] ?? '';
  return { ...monaco.Range.fromPositions(start, start.delta(0, token.length)), message, severity };
}

export default function MonacoEditor({
  label,
  language,
  text,
  errors,
  warnings,
  reveal,
  complete,
  markedLines,
  onLine,
  onChange,
  isReady,
}: EditorProps) {
  const host = useRef<HTMLDivElement>(null);
  const [editor, setEditor] = useState<monaco.editor.IStandaloneCodeEditor>();
  const isSettingText = useRef(false);
  /** A tab that is hidden loses its editor, and must come back with what was typed over the given text. */
  const latest = useRef({ given: text, shown: text });
  const isDark = useView(({ theme }) => theme === 'dark');
  const isReadOnly = !onChange;
  const changed = useEffectEvent((value: string) => onChange?.(value));
  const isUrgent = useEffectEvent((source: monaco.editor.ICodeEditor) => isReady?.(source.getValue()));
  const movedTo = useEffectEvent((line: number) => onLine?.(line));

  useEffect(() => {
    const model = editor?.getModel();
    if (model && complete) completers.set(model, complete);
  }, [editor, complete]);

  useEffect(() => applyTheme(isDark), [isDark]);

  useEffect(() => {
    const isQuery = LANGUAGES.some((each) => each === language);
    const created = monaco.editor.create(host.current as HTMLElement, {
      ariaLabel: label,
      language,
      readOnly: isReadOnly,
      automaticLayout: true,
      // Tab leaves the editor, so that it is no trap for the keyboard.
      tabFocusMode: true,
      fontFamily: getComputedStyle(document.documentElement).getPropertyValue('--mono'),
      fontSize: 12,
      lineHeight: 19,
      lineNumbersMinChars: 4,
      autoClosingBrackets: 'never',
      autoClosingQuotes: 'never',
      autoSurround: 'never',
      wordBasedSuggestions: 'off',
      quickSuggestions: { other: isQuery, strings: isQuery },
      minimap: { enabled: false },
      bracketPairColorization: { enabled: false },
      padding: { top: 8, bottom: 8 },
      scrollBeyondLastLine: false,
      fixedOverflowWidgets: true,
      wordWrap: 'on',
      wrappingIndent: 'indent',
    });
    created.getModel()?.updateOptions({
      tabSize: 2,
      bracketColorizationOptions: { enabled: false, independentColorPoolPerBracketType: false },
    });
    void document.fonts.ready.then(() => monaco.editor.remeasureFonts());
    let pause: number | undefined;
    const flush = () => {
      if (pause !== undefined) changed((latest.current.shown = created.getValue()));
      clearTimeout(pause);
      pause = undefined;
    };
    created.onDidChangeModelContent(() => {
      clearTimeout(pause);
      pause = isSettingText.current ? undefined : window.setTimeout(flush, PAUSE_MS);
      if (isUrgent(created)) flush();
    });
    created.onDidBlurEditorText(flush);
    const tellLine = () =>
      created.hasTextFocus() && !isSettingText.current && movedTo(created.getPosition()?.lineNumber ?? 1);
    created.onDidChangeCursorPosition(tellLine);
    created.onDidFocusEditorText(tellLine);
    setEditor(created);
    return () => {
      flush();
      created.dispose();
    };
  }, [label, language, isReadOnly]);

  useEffect(() => {
    if (latest.current.given !== text) latest.current = { given: text, shown: text };
    if (!editor || editor.getValue() === latest.current.shown) return;
    isSettingText.current = true;
    editor.setValue(latest.current.shown);
    isSettingText.current = false;
  }, [editor, text]);

  useEffect(() => {
    const model = editor?.getModel();
    if (!model) return;
    monaco.editor.setModelMarkers(model, 'hedgerow', [
      ...(errors ?? []).map((problem) => markerOf(model, problem, monaco.MarkerSeverity.Error)),
      ...(warnings ?? []).map((problem) => markerOf(model, problem, monaco.MarkerSeverity.Warning)),
    ]);
  }, [editor, text, errors, warnings]);

  useEffect(() => {
    const model = editor?.getModel();
    if (!editor || !model || !reveal?.line) return;
    const position = positionOf(model, reveal.line, reveal.column ?? 1);
    editor.setPosition(position);
    editor.revealPositionInCenter(position);
    if (!reveal.leavesFocus) editor.focus();
  }, [editor, reveal]);

  useEffect(() => {
    if (!editor || !markedLines?.length) return undefined;
    const options = { isWholeLine: true, className: 'marked-line' };
    const marks = editor.createDecorationsCollection(
      markedLines.map((line) => ({ range: new monaco.Range(line, 1, line, 1), options })),
    );
    editor.revealLineInCenterIfOutsideViewport(markedLines[0]);
    return () => marks.clear();
  }, [editor, text, markedLines]);

  return <div ref={host} className="editor" />;
}
