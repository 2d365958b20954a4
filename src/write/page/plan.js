// The chart's whole script. The build puts each file in the place of its name.
"use strict";
// {{arrange.js}}
// {{schedule.js}}
// {{axis.js}}
// {{view.js}}
// {{paint.js}}
// {{rows.js}}
// {{draw.js}}
// {{facts.js}}
// {{text.js}}
// {{controls.js}}
