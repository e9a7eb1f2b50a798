/** What Microsoft's manifest reference says of the elements that GEXP uses. Add to it when the manifest grows. */
import type { Element } from "@xmldom/xmldom";

/** Each element's children in order: `?` marks an optional one, `+` one that may repeat. Others hold no elements. */
export const CHILDREN: Record<string, string | undefined> = {
  "OfficeApp[TaskPaneApp]":
    "Id Version ProviderName DefaultLocale DisplayName Description IconUrl HighResolutionIconUrl SupportUrl? Hosts Requirements DefaultSettings Permissions VersionOverrides",
  Hosts: "Host+",
  Requirements: "Sets",
  Sets: "Set+",
  DefaultSettings: "SourceLocation",
  "VersionOverrides[VersionOverridesV1_0]": "Hosts Resources",
  "Host[Workbook]": "Runtimes AllFormFactors DesktopFormFactor",
  Runtimes: "Runtime",
  AllFormFactors: "ExtensionPoint",
  "ExtensionPoint[CustomFunctions]": "Script Page Metadata Namespace",
  Script: "SourceLocation",
  Page: "SourceLocation",
  Metadata: "SourceLocation",
  DesktopFormFactor: "GetStarted? FunctionFile ExtensionPoint+",
  GetStarted: "Title Description LearnMoreUrl",
  "ExtensionPoint[PrimaryCommandSurface]": "OfficeTab",
  OfficeTab: "Group+",
  Group: "Label Icon Control+",
  "Control[Button]": "Label Supertip Icon Action",
  Supertip: "Title Description",
  Icon: "bt:Image+",
  // A shared runtime allows no TaskpaneId here.
  "Action[ShowTaskpane]": "SourceLocation Title?",
  Resources: "bt:Images bt:Urls bt:ShortStrings bt:LongStrings",
  "bt:Images": "bt:Image+",
  "bt:Urls": "bt:Url+",
  "bt:ShortStrings": "bt:String+",
  "bt:LongStrings": "bt:String+",
};

export const LONGEST = {
  ProviderName: 125,
  DisplayName: 125,
  "OfficeApp/Description": 250,
  "bt:ShortStrings/bt:String": 125,
  "bt:LongStrings/bt:String": 250,
  "bt:Url": 2048,
};

/** The newest requirement sets of volume-licensed Excel 2021. */
export const EXCEL_2021: Record<string, string> = {
  ExcelApi: "1.14",
  SharedRuntime: "1.1",
  CustomFunctionsRuntime: "1.3",
};

export const ICON_SIZES = { ribbon: [16, 32, 80], IconUrl: 32, HighResolutionIconUrl: 64 };

export function resourceListOf({ tagName }: Element): string {
  if (tagName === "bt:Image") return "bt:Images";
  if (tagName === "Description") return "bt:LongStrings";
  return ["Label", "Title", "Namespace"].includes(tagName) ? "bt:ShortStrings" : "bt:Urls";
}

export function namespaceOf(element: Element): string {
  const OFFICE = "http://schemas.microsoft.com/office";
  if (element.prefix === "bt") return `${OFFICE}/officeappbasictypes/1.0`;
  for (let each: Element | null = element; each; each = each.parentElement) {
    if (each.tagName === "VersionOverrides") return `${OFFICE}/taskpaneappversionoverrides`;
  }
  return `${OFFICE}/appforoffice/1.1`;
}
