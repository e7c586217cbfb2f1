// A wall screen on parvoice's own computer, where nothing needs a key. The view-only key marks its tab and no other,
// as a cookie would lock the dispatcher's board in the next window too.

const MARK = "view-only";

if (new URLSearchParams(location.search).has(MARK)) {
  sessionStorage.setItem(MARK, "yes");
}

export function isAWallTab() {
  return sessionStorage.getItem(MARK) !== null;
}

export function leaveTheWall() {
  sessionStorage.removeItem(MARK);
  location.assign("/");
}
