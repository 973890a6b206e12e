// The one place where effects start. Importing any other module does nothing.
import { render } from "preact";
import { followColourScheme } from "./colours.js";
import { endJobsWithTheirWork } from "./state/job.js";
import { openFirstWork } from "./state/loading.js";
import { complain } from "./state/notices.js";
import { keepDraftCurrent } from "./state/rateDraft.js";
import { keepShownCurrent } from "./state/shown.js";
import { shelve } from "./state/storage.js";
import { store } from "./state/workspace.js";
import { measure1973WhenIdle } from "./state/yardstick.js";
import { App } from "./views/App.jsx";
import { fetchWholeWasmOnFirstUse } from "./worker/remote.js";
import "./style/base.css";
import "./style/layout.css";
import "./style/widgets.css";
import "./style/difference.css";
import "./style/failures.css";
import "./style/print.css";

store.onReplace = shelve;
fetchWholeWasmOnFirstUse();
followColourScheme();
keepShownCurrent();
keepDraftCurrent();
endJobsWithTheirWork();
measure1973WhenIdle();
openFirstWork().catch(complain);
render(<App />, /** @type {HTMLElement} */ (document.getElementById("app")));
