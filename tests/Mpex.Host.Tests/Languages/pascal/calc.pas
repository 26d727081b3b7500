{ Recursive descent in nested routines, which leave an error by a GOTO out of all of them. }
program calc(output);
type line = packed array [1..20] of char;

procedure evaluate(text: line);
label 9;
var at: integer;

  procedure fail(why: line);
  begin writeln('error at ', at:1, ': ', why); goto 9 end;

  function expression: integer;
  var sum: integer;

    function term: integer;
    var product, divisor: integer;

      function factor: integer;
      var n: integer;
      begin
        n := 0;
        if text[at] = '(' then
        begin
          at := at + 1; n := expression();
          if text[at] <> ')' then fail('no closing bracket  ');
          at := at + 1
        end
        else if text[at] in ['0'..'9'] then
          repeat
            n := 10 * n + ord(text[at]) - ord('0'); at := at + 1
          until not (text[at] in ['0'..'9'])
        else fail('no operand          ');
        factor := n
      end;

    begin
      product := factor;
      while text[at] in ['*', '/', '%'] do
      begin
        at := at + 1;
        case text[at - 1] of
          '*': product := product * factor;
          '%': begin divisor := factor; product := product mod divisor end;
          '/': begin
                 divisor := factor;
                 if divisor = 0 then fail('division by zero    ');
                 product := product div divisor
               end
        end
      end;
      term := product
    end;

  begin
    sum := term;
    while text[at] in ['+', '-'] do
    begin
      at := at + 1;
      if text[at - 1] = '+' then sum := sum + term else sum := sum - term
    end;
    expression := sum
  end;

begin
  at := 1;
  writeln(expression:1, ' = ', text);
9:
end;

begin
  evaluate('2+3*(4+5)           ');
  evaluate('(1-18)/5            ');
  evaluate('(1-18)%5            ');
  evaluate('7/(3-(1+2))         ');
  evaluate('((4+                ');
  evaluate('100-20-3            ')
end.
