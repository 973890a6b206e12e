import { render } from "preact";
import { start } from "./state/loading.js";
import { App } from "./views/App.jsx";
import "./style/base.css";
import "./style/layout.css";
import "./style/widgets.css";
import "./style/print.css";

start();
render(<App />, /** @type {HTMLElement} */ (document.getElementById("app")));
