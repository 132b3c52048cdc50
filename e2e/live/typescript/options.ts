export enum Size {
  Small = 2,
}

export interface Options {
  upTo: Size;
}
