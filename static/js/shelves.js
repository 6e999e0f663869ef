// Scans that were kept from before must not have the next one typed in front of them.
const box = document.querySelector("textarea[name=scans]");
box.setSelectionRange(box.value.length, box.value.length);
box.scrollTop = box.scrollHeight;
