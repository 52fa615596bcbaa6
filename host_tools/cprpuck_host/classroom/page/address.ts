// Which of this computer's addresses the invitation gives. The server can only guess the phones' network.
import { find, say } from "./dom.ts";

const REMEMBERED = "cprpuck-board-address"; // for this tab alone, so that a wrong try misleads no later class

function invite(option: HTMLOptionElement): void {
  option.selected = true;
  find<HTMLImageElement>("#code").src = option.dataset.code ?? "";
  say(find("#link"), option.dataset.link ?? "");
  for (const mention of document.querySelectorAll<HTMLElement>(".host")) say(mention, option.value);
}

/** The page has the choice only if the computer has more than one address. */
export function offerAddresses(): void {
  const choice = document.querySelector<HTMLSelectElement>("#address");
  if (!choice) return;
  const show = (host: string | null) => {
    const option = [...choice.options].find((one) => one.value === host);
    if (option) invite(option);
  };
  choice.onchange = () => {
    show(choice.value);
    sessionStorage.setItem(REMEMBERED, choice.value);
  };
  show(sessionStorage.getItem(REMEMBERED));
}
