\ courier: x_i_j = 1 if city j follows city i, counting from 0.
Minimize
 cost: + 347 x_0_1 + 276.3 x_1_3 + 116.7 x_2_0 + 356.1 x_3_4 + 176.9 x_4_5
  + 354.6 x_5_2
Subject To
 out_0: + x_0_1 = 1
 in_0: + x_2_0 = 1
 out_1: + x_1_3 = 1
 in_1: + x_0_1 = 1
 out_2: + x_2_0 = 1
 in_2: + x_5_2 = 1
 out_3: + x_3_4 = 1
 in_3: + x_1_3 = 1
 out_4: + x_4_5 = 1
 in_4: + x_3_4 = 1
 out_5: + x_5_2 = 1
 in_5: + x_4_5 = 1
 backbone_0_1: + x_0_1 = 1
 backbone_1_3: + x_1_3 = 1
 backbone_2_0: + x_2_0 = 1
 backbone_3_4: + x_3_4 = 1
 backbone_4_5: + x_4_5 = 1
 backbone_5_2: + x_5_2 = 1
 order_1_3: u_1 - u_3 + 5 x_1_3 <= 4
 order_3_4: u_3 - u_4 + 5 x_3_4 <= 4
 order_4_5: u_4 - u_5 + 5 x_4_5 <= 4
 order_5_2: u_5 - u_2 + 5 x_5_2 <= 4
Bounds
 zero = 0
 1 <= u_1 <= 5
 1 <= u_2 <= 5
 1 <= u_3 <= 5
 1 <= u_4 <= 5
 1 <= u_5 <= 5
Binaries
 x_0_1
 x_1_3
 x_2_0
 x_3_4
 x_4_5
 x_5_2
End
