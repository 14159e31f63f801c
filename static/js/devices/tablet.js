export function equipTablet() {}
