import type { Plugin } from '@detent/core';
import { type RecorderOptions, recordTo } from '@detent/replay';
import { absolutePath } from './absolute-path';
import { LogFile } from './log-file';

/**
 * A plugin that appends the action log to a file, which `detent replay` reads. Each action is
 * written before its effects start, so a crash loses none. Each run adds a session.
 *
 *     createStore(App, { plugins: [logToFile('session.jsonl')] });
 */
export function logToFile(path: string | URL, options?: RecorderOptions): Plugin {
  const file = new LogFile(absolutePath(path));
  const recorder = recordTo((line) => file.append(line), options);
  return {
    attach(host) {
      const hooks = recorder.attach(host)!;
      const stopRecording = hooks.onDispose?.bind(hooks);
      // Another store that shares this plugin opens the file again.
      hooks.onDispose = () => {
        const stopped = stopRecording?.();
        file.close();
        return stopped;
      };
      return hooks;
    },
  };
}
