// A server is often set to UTC, while the person setting it up is usually where the department is.
const select = document.querySelector("[data-use-browser-zone] [name=time_zone]");
const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;

if (select && [...select.options].some((option) => option.value === zone)) select.value = zone;
