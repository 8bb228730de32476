(* Gives each line of numbers to Wire.answer, and prints each set of the answer on a line. *)

let rec of_int n = if n <= 0 then Proved.O else Proved.S (of_int (n - 1))
let rec to_int = function Proved.O -> 0 | Proved.S n -> 1 + to_int n
let read line = List.map (fun word -> of_int (int_of_string word)) (String.split_on_char ' ' line)
let print set = Printf.printf "%s\n" (String.concat " " (List.map (fun id -> string_of_int (to_int id)) set))

let rec serve () =
  match Proved.answer (read (read_line ())) with
  | Some sets -> List.iter print sets; serve ()
  | None -> failwith "the question does not have the form that Wire.v reads"
  | exception End_of_file -> ()

let () = serve ()
