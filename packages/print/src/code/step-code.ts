import type { Action } from '@detent/core';
import { outlineOf } from '@detent/core/internal';
import type { ChangeCode } from './change-code';
import { expectationCode, parametersCode, type StateChange } from './expectation-code';
import { call, defaultStyle, layOut, oneLine, type CodeStyle, type Doc } from './layout';
import { accessor, variableFor } from './literal';
import type { Typing } from './typing';
import { ValueWriter } from './value-code';

/** A feature, as far as spelling its actions goes. */
export interface Creators {
  readonly name: string;
  readonly actions: unknown;
}

/** What one action did to the state. */
export interface Transition extends StateChange {
  readonly action: Action;
}

/** `App.actions.todos('a').toggled`: the creator of an action, where `root` is `App.actions`. */
export function creatorCode(
  feature: Creators,
  root: string,
  action: Action,
  quote?: CodeStyle['quote'],
  values = new ValueWriter(quote),
): string {
  const ids = [...(action.ids ?? [])];
  let tree = feature.actions;
  let code = root;
  for (const name of action.type.split('.')) {
    // A stack's own `push` comes last and finds no id left, so it is not given one.
    while (typeof tree === 'function' && ids.length) {
      const id = ids.shift();
      code += `(${oneLine(values.writeAs('id', id))})`;
      tree = tree(id);
    }
    code += accessor(name, quote);
    tree = (tree as Record<string, unknown> | undefined)?.[name];
  }
  return code;
}

/** The call that makes an action. */
export function actionCode(
  feature: Creators,
  root: string,
  action: Action,
  values: ValueWriter,
  quote?: CodeStyle['quote'],
): Doc {
  const creator = creatorCode(feature, root, action, quote, values);
  const { type, payload } = action;
  // TypeScript wants a payload of `undefined` spelt out.
  const hasPayload =
    payload !== undefined || (values.typing && outlineOf(feature).action(type)?.hasPayload);
  return hasPayload
    ? call(creator, values.writeAs(type.split('.').at(-1), payload))
    : `${creator}()`;
}

function actionDoc(
  feature: Creators,
  root: string,
  action: Action,
  mayOmitPayload: boolean,
  { quote }: CodeStyle,
  typing: Typing | undefined,
) {
  const values = new ValueWriter(quote, typing);
  const doc = actionCode(feature, root, action, values, quote);
  // An uncalled creator stands for any payload.
  if (mayOmitPayload && values.gaps.size)
    return { doc: creatorCode(feature, root, action, quote, values), classes: [], gaps: [] };
  return { doc, classes: [...values.classes], gaps: [...values.gaps] };
}

/** The first argument of a `receive` of this action. */
export function receivedCode(
  feature: Creators,
  root: string,
  action: Action,
  style = defaultStyle,
  typing?: Typing,
): ChangeCode {
  const { doc, ...needs } = actionDoc(feature, root, action, true, style, typing);
  return { lines: layOut(doc, style), ...needs };
}

/** A whole `await store.send(…);` or `await store.receive(…);`, with its closure if it needs one. */
export function stepCode(
  method: 'send' | 'receive',
  feature: Creators,
  {
    store = 'store',
    actions = `${variableFor(feature.name)}.actions`,
  }: { store?: string; actions?: string },
  transition: Transition,
  style: CodeStyle = defaultStyle,
  typing?: Typing,
): ChangeCode {
  const { action } = transition;
  const { doc, classes, gaps } = actionDoc(
    feature,
    actions,
    action,
    method === 'receive',
    style,
    typing,
  );
  const step = layOutStep(
    `await ${store}.${method}`,
    doc,
    (inner) => expectationCode(transition, { ...inner, typing }),
    style,
    parametersCode(transition),
  );
  return {
    lines: step.lines,
    classes: [...new Set([...classes, ...step.classes])],
    gaps: [...new Set([...gaps, ...step.gaps])],
  };
}

/** A call that takes an action and, unless nothing changed, the closure that `writeChange` gives. */
export function layOutStep(
  callee: string,
  action: Doc,
  writeChange: (style: CodeStyle) => ChangeCode,
  style: CodeStyle,
  parameters = 's',
): ChangeCode {
  const { indent, semicolon, width } = style;
  const narrowed = (levels: number): CodeStyle => ({
    ...style,
    width: width - levels * indent.length,
  });
  const head = `${callee}(${oneLine(action)}, (${parameters}) => {`;
  const fits = head.length <= width;
  const change = writeChange(narrowed(fits ? 1 : 2));
  const body = change.lines.map((line) => indent + line);

  let lines: string[];
  if (!body.length) {
    lines = layOut([call(callee, action), semicolon], style);
  } else if (fits) {
    lines = [head, ...body, `})${semicolon}`];
  } else {
    const args = [...layOut([action, ','], narrowed(1)), `(${parameters}) => {`, ...body, '},'];
    lines = [`${callee}(`, ...args.map((line) => indent + line), `)${semicolon}`];
  }
  return { ...change, lines };
}
