// Each profile has call types of its own, so the start form's list follows the profile chosen.
const form = document.getElementById("start");
const callTypes = JSON.parse(document.getElementById("call-types").textContent);

function offerCallTypes() {
  const { profile, call_type: list } = form.elements;
  const chosen = list.value;
  const options = (callTypes[profile.value] ?? []).map(
    ([key, label]) => new Option(label, key, false, key === chosen),
  );
  list.replaceChildren(list.options[0], ...options);
}

if (form) {
  form.elements.profile.addEventListener("change", offerCallTypes);
  // Back restores the chosen profile without a change event.
  addEventListener("pageshow", offerCallTypes);
}
