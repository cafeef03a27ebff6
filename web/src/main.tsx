import "uplot/dist/uPlot.min.css";
import "./styles/theme.css";
import "./styles/layout.css";
import "./styles/components.css";
import "./styles/tables.css";
import "./styles/plot.css";
import "./styles/heat-map.css";
import "./styles/photos.css";
import "./styles/blur.css";
import "./styles/hdr.css";
import "./styles/compare.css";
import { render } from "preact";
import { followDaemon } from "./api/live";
import { App } from "./App";
import { followLocation } from "./route";
import { applyTheme } from "./theme";

applyTheme();
followLocation();
followDaemon();

const root = document.getElementById("app");
if (root) render(<App />, root);
