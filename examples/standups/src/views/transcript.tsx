import type { Immutable } from 'detent';
import type { Meeting } from '../model/standup';

export function Transcript({ lines }: { lines: Immutable<Meeting['transcript']> }) {
  return (
    <ol className="transcript">
      {lines.map(({ speaker, text }, at) => (
        <li key={at}>
          {speaker !== lines[at - 1]?.speaker && <strong>{speaker}</strong>}
          <p>{text}</p>
        </li>
      ))}
    </ol>
  );
}
