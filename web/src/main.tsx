import "uplot/dist/uPlot.min.css";
import { render } from "preact";

const root = document.getElementById("app");
if (root) render(<h1>nitbench</h1>, root);
