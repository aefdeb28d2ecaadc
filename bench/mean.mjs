export const mean = (numbers) => numbers.reduce((sum, number) => sum + number, 0) / numbers.length;
