import { createContext, useEffect, useMemo, useState } from "react";
import { useMedia } from "./hooks";

export interface Look {
  dark: boolean;
  forcedColors: boolean;
}

export const LookContext = createContext<Look>({ dark: false, forcedColors: false });

/** Whether Office's theme is dark; null in a plain browser, and where Office does not say, as it may on the web. */
function officeIsDark(): boolean | null {
  const theme = typeof Office === "undefined" ? undefined : Office.context?.officeTheme;
  const channels = /^#?(\w\w)(\w\w)(\w\w)$/.exec(theme?.bodyBackgroundColor ?? "")?.slice(1);
  if (!channels) return null;
  return channels.reduce((sum, channel) => sum + parseInt(channel, 16), 0) < 3 * 128;
}

/** Follows high contrast first, then Office's theme, then the system's. */
export function useLook(): Look {
  const systemIsDark = useMedia("(prefers-color-scheme: dark)");
  const forcedColors = useMedia("(forced-colors: active)");
  const [office, setOffice] = useState(officeIsDark);
  useEffect(() => {
    // Excel raises no event for a change of theme, so look again whenever the user comes back.
    const look = () => setOffice(officeIsDark());
    addEventListener("focus", look);
    return () => removeEventListener("focus", look);
  }, []);
  const dark = forcedColors ? systemIsDark : (office ?? systemIsDark);
  return useMemo(() => ({ dark, forcedColors }), [dark, forcedColors]);
}
