// The attributes of <bond-calculator>.

/** The calculation and its look. */
export const INPUTS = ["isin", "bond", "price", "yield", "settlement", "lang", "theme", "view"];
/** Where bonds and ratings come from. Only whoever hosts the calculator sets them: no link or message can. */
export const SOURCES = ["iss", "snapshot", "source", "ratings"];
