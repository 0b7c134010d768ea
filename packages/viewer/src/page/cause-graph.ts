import type { StepIndex } from './step-index';
import { ROW_HEIGHT } from './virtual-list';

const MOST_LANES = 6;
const LANE_WIDTH = 7;
const MIDDLE = ROW_HEIGHT / 2;
const FREE = -1;

/** Lines from each action to those that its effects sent. Where every lane is taken there is none. */
export class CauseGraph {
  readonly #index: StepIndex;
  /** For each lane and position, the action whose line runs from that row to the next. */
  readonly #lanes: Int32Array[] = [];

  constructor(index: StepIndex) {
    this.#index = index;
    const { length } = index.steps;
    for (let position = 0; position < length; position++) {
      const last = index.sentBy(position).at(-1);
      if (last === undefined) continue;
      let lane = this.#lanes.find((each) => each[position - 1] === FREE);
      if (!lane && this.#lanes.length < MOST_LANES) {
        this.#lanes.push((lane = new Int32Array(length).fill(FREE)));
      }
      lane?.fill(position, position, last);
    }
  }

  /** One row's slice. The lines into and out of the `selected` action stand out. */
  slice(position: number, selected: number, hasLines: boolean): SVGElement {
    const lanes = hasLines ? this.#lanes : [];
    const dot = lanes.length * LANE_WIDTH + 14;
    const sender = this.#index.senderOf(position);
    const selectedSender = this.#index.senderOf(selected);
    const graph = shape('svg', { width: dot + 6, height: ROW_HEIGHT, 'aria-hidden': 'true' });
    const draw = (d: string, isLit: boolean): void => {
      if (isLit) graph.append(shape('path', { d, class: 'lit' }));
      else graph.prepend(shape('path', { d }));
    };

    lanes.forEach((lane, nth) => {
      const x = dot - 14 - nth * LANE_WIDTH;
      const [above, below] = [lane[position - 1] ?? FREE, lane[position]];
      if (below === position) {
        const d = `M${dot} ${MIDDLE}Q${dot} ${MIDDLE + 7} ${(x + dot) / 2} ${MIDDLE + 7}T${x} ${ROW_HEIGHT}`;
        draw(d, position === selected || position === selectedSender);
      } else if (below !== FREE) {
        const isOnWay = below === selectedSender && position < selected;
        draw(`M${x} 0V${ROW_HEIGHT}`, below === selected || isOnWay);
      }
      if (above === sender) {
        const d = `M${x} 0V${MIDDLE - 6}Q${x} ${MIDDLE} ${x + 6} ${MIDDLE}H${dot}`;
        draw(d, sender === selected || position === selected);
      }
    });
    graph.append(shape('circle', { cx: dot, cy: MIDDLE, r: 3.5 }));
    return graph;
  }
}

function shape(tag: string, attributes: Record<string, string | number>): SVGElement {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  return made;
}
