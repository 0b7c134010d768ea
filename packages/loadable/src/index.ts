export { Loadable } from './loadable';
export { loadable, type LoadableFeature } from './loadable-feature';
export { loadableList, type LoadableListFeature } from './loadable-list';
export { loadablePicker, type LoadablePickerFeature } from './loadable-picker';
