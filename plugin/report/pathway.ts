/** The script of a report that `ontime report` has written. It draws the figures, for which the command has no browser. */
import { drawFigures } from '../figures/report-figures.js';
import { unpack } from './unpack.js';

void drawFigures(document.body, unpack(document.currentScript!.dataset.model!));
