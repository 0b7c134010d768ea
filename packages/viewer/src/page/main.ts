import { element } from './element';
import { readData } from './read-data';
import { showViewer } from './viewer';

readData(document.querySelector<HTMLScriptElement>('#data')!)
  .then(showViewer)
  .catch((error: unknown) => {
    const message = `This page is damaged, or the browser is too old for it: ${String(error)}`;
    document.body.replaceChildren(element('p', { class: 'placeholder', role: 'alert' }, message));
  });
