export { columns } from './columns';
export { warp } from './warp';
