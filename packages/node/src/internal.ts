export { nearestFile } from './files/nearest-file';
export { thrownWhere } from './files/thrown-where';
