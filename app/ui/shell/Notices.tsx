import { CircleAlert, Info, X } from 'lucide-react';
import { dismiss, useNotices } from '../../state/notices';
import { IconButton } from '../kit/controls';

export function Notices() {
  return useNotices(({ notices }) => notices).map((notice) => {
    const { tone, text, detail, topic, action } = notice;
    return (
      <div key={topic ?? text} className={`notice ${tone}`} role={tone === 'error' ? 'alert' : 'status'}>
        {tone === 'error' ? <CircleAlert aria-hidden /> : <Info aria-hidden />}
        <p>
          {text} {detail && <code>{detail}</code>}
        </p>
        {action && (
          <button
            className="button outlined"
            onClick={() => {
              dismiss(notice);
              action.run();
            }}
          >
            {action.label}
          </button>
        )}
        <IconButton icon={X} label="Dismiss" onClick={() => dismiss(notice)} />
      </div>
    );
  });
}
