\ stack-0: x_i_j = 1 if city j follows city i, counting from 0.
Minimize
 cost: + 1 x_0_1 + 1 x_1_2 + 1 x_2_3 + 1 x_3_0
Subject To
 out_0: + x_0_1 = 1
 in_0: + x_3_0 = 1
 out_1: + x_1_2 = 1
 in_1: + x_0_1 = 1
 out_2: + x_2_3 = 1
 in_2: + x_1_2 = 1
 out_3: + x_3_0 = 1
 in_3: + x_2_3 = 1
 backbone_0_1: + x_0_1 = 1
 backbone_1_2: + x_1_2 = 1
 backbone_2_3: + x_2_3 = 1
 backbone_3_0: + x_3_0 = 1
 order_1_2: u_1 - u_2 + 3 x_1_2 <= 2
 order_2_3: u_2 - u_3 + 3 x_2_3 <= 2
Bounds
 zero = 0
 1 <= u_1 <= 3
 1 <= u_2 <= 3
 1 <= u_3 <= 3
Binaries
 x_0_1
 x_1_2
 x_2_3
 x_3_0
End
