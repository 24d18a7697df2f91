import { notes } from './notes';

/** What this service serves, in the order in which it is mounted. */
export const RESOURCES = [notes];
