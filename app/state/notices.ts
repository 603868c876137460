/** Messages above the panes. They stay until they are dismissed or the next thing is opened. */
import { create } from 'zustand';

export interface Notice {
  readonly tone: 'error' | 'info';
  readonly text: string;
  /** Such as `file:line:column: cause`. */
  readonly detail?: string;
  /** A notice takes the place of an earlier one on the same topic. */
  readonly topic?: string;
  readonly action?: { readonly label: string; readonly run: () => void };
}

export const useNotices = create<{ notices: readonly Notice[] }>(() => ({ notices: [] }));

export function notify(notice: Notice): void {
  useNotices.setState(({ notices }) => ({
    notices: [
      ...notices.filter(({ text, topic }) => (topic ?? text) !== (notice.topic ?? notice.text)),
      notice,
    ],
  }));
}

export function dismissTopic(topic: string): void {
  const notice = useNotices.getState().notices.find((each) => each.topic === topic);
  if (notice) dismiss(notice);
}

/** Dismisses one notice, or all. */
export function dismiss(notice?: Notice): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((other) => notice && other !== notice) }));
}
