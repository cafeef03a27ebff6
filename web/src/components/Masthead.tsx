import { connection, health } from "../api/live";
import { LIST_LINK } from "../route";
import { useStore } from "../store";
import { chooseTheme, theme } from "../theme";
import { Switch } from "./Switch";

const CONNECTION_WORDS = { connecting: "○ Connecting", live: "● Live", offline: "○ Offline" };

export function Masthead() {
  const state = useStore(connection);
  return (
    <header class="masthead">
      <a class="brand" href={LIST_LINK}>
        <img src="favicon.svg" alt="" width="22" height="22" />
        nitbench
      </a>
      <span class="muted">{useStore(health)?.version}</span>
      <span class={`connection ${state}`}>{CONNECTION_WORDS[state]}</span>
      <Switch
        label="Theme"
        choices={{ light: "Light", dark: "Darkroom" }}
        chosen={useStore(theme)}
        onChoose={chooseTheme}
      />
    </header>
  );
}
