import { questionOf } from '../../src/items/question';

describe('a task with labels', () => {
  const question = questionOf({ labels: ['cat', 'Café', '1', 'null'] });
  const refusal = expect.stringMatching(/^must be one of the labels: "cat", "Café", "1".+"null"$/);

  test.each(['cat', 'Café', '1', 'null'])('takes %j as a result and as a right answer', (label) => {
    expect([question.whyNotResult(label), question.whyNotKnown(label)]).toEqual([undefined, undefined]);
  });

  test.each([['dog'], ['Cat'], ['cat '], ['Cafe\u0301'], [''], [1], [null], [['cat']], [{ label: 'cat' }]])(
    'refuses %j as either, and names the labels',
    (value) => {
      expect([question.whyNotResult(value), question.whyNotKnown(value)]).toEqual([refusal, refusal]);
    },
  );

  test.each([
    ['cat', 'cat', true],
    ['1', '1', true],
    ['Café', 'cat', false],
    ['Cat', 'cat', false],
    [1, '1', false],
    [['cat'], 'cat', false],
    [null, 'null', false],
    ['cat', null, false],
    [null, null, false],
  ])('judges the result %j against %j as %j', (result, known, isRight) => {
    expect(question.isRight(result, known)).toBe(isRight);
  });
});

describe('a task without labels', () => {
  const question = questionOf({ labels: [] });

  test.each([['cat'], [''], [1], [null], [{ boxes: [] }]])('takes any result, such as %j', (result) => {
    expect(question.whyNotResult(result)).toBeUndefined();
  });

  test('has no right answers', () => {
    expect(question.whyNotKnown('cat')).toBe('needs labels on the task');
    expect(question.isRight('cat', 'cat')).toBe(false);
  });
});
