const { Size } = require("./options");

module.exports = { double: (number: number): number => number * Size.Small };
