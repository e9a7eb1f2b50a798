// Runs before office.js, and stands in for the object through which desktop Excel talks to a page. It needs two
// globals from the harness: `simulatedExecute(body, flags)` and `simulatedTheme`.
(() => {
  const [EXECUTE_BATCH, MESSAGE_EVENT, NOT_SUPPORTED] = [93, 33, 5001];
  const safeArray = (items) => ({ toArray: () => items });
  const handlers = new Map();
  // Excel 2021. The last two are office.js's own names for what it has: CustomFunctionsRuntime 1.3, and waiting for edits.
  const sets = {
    excelapi: "1.14",
    sharedruntime: "1.1",
    customfunctionsruntime: "1.3",
    customfunctions: "1.9",
    delayforcelledit: "1.1",
  };

  const context = {
    GetAppType: () => 1,
    GetSolutionRef: () => "gexp",
    GetAppVersionMajor: () => 16,
    GetAppVersionMinor: () => 1,
    GetHostFullVersion: () => "16.0.14332.20000",
    GetAppUILocale: () => "en-US",
    GetAppDataLocale: () => "en-US",
    GetDocUrl: () => "Study.xlsx",
    GetAppCapabilities: () => 0,
    GetActivationMode: () => "inserted",
    GetControlIntegrationLevel: () => 1,
    GetSupportedMatrix: () => JSON.stringify(sets),
    GetSettings: () => ({ Read() {}, Write() {} }),
    GetOfficeThemeInfo: () =>
      JSON.stringify(globalThis.simulatedTheme, (_, color) =>
        color?.[0] === "#" ? parseInt(color.slice(1), 16) : color,
      ),
  };

  globalThis.external = {
    // The last field asks for a shared runtime (1) with custom functions (2).
    GetHostInfo: () => "Excel$Win32$16.01$en-US$$$disableLogging$3",
    GetLoggingAllowed: () => false,
    GetContext: () => context,
    RegisterEvent(id, _target, handler, done) {
      handlers.set(id, handler);
      setTimeout(() => done(safeArray([0])));
    },
    UnregisterEvent(id, _target, done) {
      handlers.delete(id);
      setTimeout(() => done(safeArray([0])));
    },
    Execute(id, [message], done) {
      // With this, office.js itself refuses a member that is newer than the sets above.
      globalThis.OfficeExtension.CommonUtility._doApiNotSupportedCheck = true;
      if (id !== EXECUTE_BATCH) return void setTimeout(() => done(safeArray([NOT_SUPPORTED])));
      globalThis.simulatedExecute(message[4], message[6]).then((answer) => done(safeArray(answer)));
    },
  };

  globalThis.simulatedDeliver = (entries) => handlers.get(MESSAGE_EVENT)?.(MESSAGE_EVENT, safeArray(entries));
})();
