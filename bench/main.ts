import { siblingConditions } from './sibling-conditions';

siblingConditions();
