declare module "xirr" {
  export default function xirr(flows: { when: Date; amount: number }[]): number;
}
