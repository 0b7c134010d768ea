export { LoadableList } from './loadable-list';
export { LoadablePicker } from './loadable-picker';
export { LoadableView } from './loadable-view';
