export { columns } from './columns';
export { warp } from './warp';
export { weigh } from './weigh';
