// The one place where effects start. Importing any other module does nothing.
import { render } from "preact";
import { followColourScheme } from "./colours.js";
import { raiseBoundWhenFree } from "./state/bound.js";
import { endJobsWithTheirWork } from "./state/job.js";
import { openFirstWork } from "./state/loading.js";

import { keepDraftCurrent } from "./state/rateDraft.js";
import { keepShownCurrent } from "./state/shown.js";
import { shelve } from "./state/storage.js";
import { store } from "./state/workspace.js";
import { measure1973WhenIdle } from "./state/yardstick.js";
import { App, loadFurtherViews } from "./views/App.jsx";
import "./style/base.css";
import "./style/layout.css";
import "./style/widgets.css";
import "./style/difference.css";
import "./style/failures.css";
import "./style/leases.css";
import "./style/plan.css";
import "./style/report.css";
import "./style/summary.css";
import "./style/welcome.css";
import "./style/review.css";
import "./style/print.css";

store.onReplace = shelve;

followColourScheme();
keepShownCurrent();
keepDraftCurrent();
endJobsWithTheirWork();
measure1973WhenIdle();
raiseBoundWhenFree();
openFirstWork();
for (const event of ["pointerdown", "keydown", "drop", "change"])
  addEventListener(event, loadFurtherViews, { once: true, capture: true });
render(<App />, /** @type {HTMLElement} */ (document.getElementById("app")));
