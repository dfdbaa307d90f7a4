import { chartRows } from './support/charts';

export default () => chartRows('atis');
